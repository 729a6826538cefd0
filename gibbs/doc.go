// Package gibbs trains LDA topic models by annealed collapsed Gibbs sampling.
//
// [Train] is all that most programs need. Give it a corpus and a number of
// topics: it chooses the temperatures, learns the priors and uses every core.
// The same corpus, [Config] and seed give the same model, bit for bit; on a
// machine with other cores, see Config.Blocks.
//
// At the inverse temperature κ (kappa), and with σ = κ/n for n tokens, a token
// is redrawn as in ordinary collapsed Gibbs sampling with the priors α/σ and
// β/σ. A small σ blurs the topics, which lets the chain leave a poor mode.
// [Reference] is that sampler written plainly, for reading and for experiments.
package gibbs
