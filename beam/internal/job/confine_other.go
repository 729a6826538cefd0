//go:build !linux

package job

func confine(int) bool { return false }
