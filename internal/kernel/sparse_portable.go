package kernel

// runPortable is the twin of the vector loop.
func (s *Sparse) runPortable(tokens []uint32) {
	for i, token := range tokens {
		index, old := SparseFields(token)
		row := &s.rows[index]
		start := int(row.start) * lanes
		end := start + int(row.used)*lanes
		topics, counts := s.listTopics[start:end], s.listCounts[start:end]
		s.count(old, -1)
		counts[indexOf(topics, uint16(old))]--

		entry, topic := s.draw(topics, counts)
		if entry < 0 {
			entry = entryFor(topics, counts, uint16(topic))
			row.used += uint32(oneIf(entry == len(topics)))
			s.listTopics[start+entry] = uint16(topic)
		}
		s.listCounts[start+entry]++
		s.count(topic, 1)
		tokens[i] = SparseToken(index, topic)
	}
}

// refreshPortable computes every factor and group from the counts.
func (s *Sparse) refreshPortable() {
	s.smoothing = 0
	for group := range s.groups {
		sum := 0.0
		for k := group << s.groupBits; k < min((group+1)<<s.groupBits, s.topics); k++ {
			factor := s.factorOf(k)
			s.factor[k] = factor
			sum += float64(factor) * s.listedPrior[k]
		}
		s.groups[group] = sum
		s.smoothing += sum
	}
}

func (s *Sparse) count(topic int, change int32) {
	s.held[topic] += change
	s.totals[topic] += change
	s.smoothing += s.refresh(topic)
}

// draw returns a topic, and its entry if it was drawn from the list, else -1.
func (s *Sparse) draw(topics []uint16, counts []int32) (entry, topic int) {
	var sums laneSums
	s.weigh(&sums, topics, counts)
	listed := sums.through[lanes-1]
	for {
		pick, _ := uniforms(&s.state)
		target := float32(pick * (listed + float32(s.smoothing)))
		if !(target < listed) {
			return -1, s.drawSmoothing(float64(target - listed))
		}
		lane, rest := sums.find(target)
		entry = lane
		var sum float32
		for i := lane; i < len(topics); i += lanes {
			sum += float32(float32(counts[i]) * s.factor[topics[i]])
			entry += lanes * oneIf(sum <= rest)
		}
		// Rounding may, very rarely, point past the list or at a free entry.
		if entry < len(topics) && counts[entry] != 0 {
			return entry, int(topics[entry])
		}
	}
}

func (s *Sparse) weigh(sums *laneSums, topics []uint16, counts []int32) {
	var s0, s1, s2, s3, s4, s5, s6, s7 float32
	factor := s.factor
	for i := 0; i+lanes <= len(topics); i += lanes {
		t, c := (*[lanes]uint16)(topics[i:i+lanes]), (*[lanes]int32)(counts[i:i+lanes])
		s0 += float32(float32(c[0]) * factor[t[0]])
		s1 += float32(float32(c[1]) * factor[t[1]])
		s2 += float32(float32(c[2]) * factor[t[2]])
		s3 += float32(float32(c[3]) * factor[t[3]])
		s4 += float32(float32(c[4]) * factor[t[4]])
		s5 += float32(float32(c[5]) * factor[t[5]])
		s6 += float32(float32(c[6]) * factor[t[6]])
		s7 += float32(float32(c[7]) * factor[t[7]])
	}
	sums.set(s0, s1, s2, s3, s4, s5, s6, s7)
}

// drawSmoothing finds the group, then the topic, at which rest runs out.
func (s *Sparse) drawSmoothing(rest float64) int {
	group := 0
	for ; group < len(s.groups)-1 && !(rest < s.groups[group]); group++ {
		rest -= s.groups[group]
	}
	topic, last := group<<s.groupBits, min((group+1)<<s.groupBits, s.topics)-1
	for ; topic < last; topic++ {
		weight := float64(s.factor[topic]) * s.listedPrior[topic]
		if rest < weight {
			break
		}
		rest -= weight
	}
	return topic
}

// entryFor returns the topic's entry, else the first free one, else the first
// beyond the list.
func entryFor(topics []uint16, counts []int32, topic uint16) int {
	if entry := indexOf(topics, topic); entry < len(topics) {
		return entry
	}
	return indexOf(counts, 0)
}

func indexOf[T comparable](values []T, value T) int {
	for i, v := range values {
		if v == value {
			return i
		}
	}
	return len(values)
}
