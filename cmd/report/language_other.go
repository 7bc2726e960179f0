//go:build !windows && !darwin

package main

func systemLanguage() string { return localeOfEnvironment() }
