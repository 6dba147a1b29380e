//go:build !unix

package tui

func whyNoSuspending() string { return "This system cannot suspend a program." }
