package main

import (
	"math"
	"os"
	"testing"
)

func scorePeer(t *testing.T, state string) (any, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"tokens": "a a\nb\n", "peer.json": `{"alpha": [1, 1], "beta": 1}`, "peer.state": state} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return score(t.Context(), []string{"tokens", "peer.json"})
}

func TestScoreOfAPeerIsItsLogJoint(t *testing.T) {
	result, err := scorePeer(t, "\x00\x00\x00\x00\x01\x00")
	if err != nil {
		t.Fatal(err)
	}
	// By Pólya's urn, the topics have the probability (1/2·2/3)·(1/2), and so have the words.
	want := math.Log(1.0/36) / 3
	if got := result.(scores).States[0].LogJoint; math.Abs(got-want) > 1e-12 {
		t.Errorf("the log joint is %v, want %v", got, want)
	}
}

func TestScoreRefusesAStateOfOtherTokens(t *testing.T) {
	if _, err := scorePeer(t, "\x00\x00\x01\x00"); err == nil {
		t.Error("two topics were accepted for three tokens")
	}
}
