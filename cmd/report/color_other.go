//go:build !windows

package main

func showsColor() bool { return true }
