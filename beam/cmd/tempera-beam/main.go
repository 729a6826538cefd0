// Command tempera-beam trains and applies LDA topic models on Apache Beam, for
// corpora and experiments that outgrow one machine. Run "tempera-beam help" for
// its commands.
package main

import (
	"os"

	"github.com/tempera-lda/tempera/beam/internal/cli"
)

func main() { os.Exit(cli.Main()) }
