package landscape

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// NewGraph returns the landscape on a connected, undirected graph with the
// vertices 0 … len(logF)−1. A state is one number, the vertex. Loops and
// repeated edges are ignored. The walk gives every vertex the largest degree by
// adding loops, so that degrees do not weigh on its stationary law.
//
// If the graph is not connected, the error is a [*DisconnectedError].
func NewGraph(edges [][2]int, logF []float64) (*Landscape, error) {
	if len(logF) == 0 || len(logF) > MaxCells {
		return nil, fmt.Errorf("there are %d vertices; there must be from 1 to %d", len(logF), MaxCells)
	}
	g := &graph{adjacent: make([][]int, len(logF)), largestDegree: 1}
	for _, edge := range edges {
		u, v := edge[0], edge[1]
		if min(u, v) < 0 || max(u, v) >= len(logF) {
			return nil, fmt.Errorf("the edge %v leaves the vertices, which are 0 to %d", edge, len(logF)-1)
		}
		if u != v {
			g.adjacent[u], g.adjacent[v] = append(g.adjacent[u], v), append(g.adjacent[v], u)
		}
	}
	for u, list := range g.adjacent {
		slices.Sort(list)
		g.adjacent[u] = slices.Compact(list)
		g.largestDegree = max(g.largestDegree, len(g.adjacent[u]))
	}
	distances := g.distances()
	if vertex := slices.Index(distances, -1); vertex >= 0 {
		return nil, &DisconnectedError{vertex}
	}
	g.reach = slices.Max(distances)
	return newTable(g, logF)
}

// A DisconnectedError says that no path leads from vertex 0 to Vertex.
type DisconnectedError struct{ Vertex int }

func (e *DisconnectedError) Error() string {
	return fmt.Sprintf("the graph is not connected: no path leads from vertex 0 to vertex %d", e.Vertex)
}

type graph struct {
	adjacent      [][]int
	largestDegree int
	reach         int // the greatest distance from vertex 0
}

// distances counts the edges from vertex 0 to each vertex, -1 if there is no path.
func (g *graph) distances() []int {
	distances := slices.Repeat([]int{-1}, len(g.adjacent))
	distances[0] = 0
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, v := range g.adjacent[queue[0]] {
			if distances[v] < 0 {
				distances[v] = distances[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return distances
}

func (g *graph) width() int                      { return 1 }
func (g *graph) size() int                       { return len(g.adjacent) }
func (g *graph) logSize() float64                { return math.Log(float64(g.size())) }
func (g *graph) degree() int                     { return g.largestDegree }
func (g *graph) contains(x []int) bool           { return x[0] >= 0 && x[0] < g.size() }
func (g *graph) index(x []int) int               { return x[0] }
func (g *graph) decode(index int, x []int)       { x[0] = index }
func (g *graph) uniform(rng *rand.Rand, x []int) { x[0] = rng.IntN(g.size()) }
func (g *graph) neighbors(x, list []int) []int   { return append(list, g.adjacent[x[0]]...) }
func (g *graph) touching(x, list []int) []int    { return g.neighbors(x, list) }

// crossingSteps is, up to a constant, the bound on commute times by the diameter.
func (g *graph) crossingSteps() float64 {
	return 2 * float64(g.degree()) * float64(g.size()) * float64(g.reach)
}

func (g *graph) step(x []int, direction int) bool {
	list := g.adjacent[x[0]]
	if direction >= len(list) {
		return false
	}
	x[0] = list[direction]
	return true
}
