package main

import "testing"

func BenchmarkNetzC(b *testing.B) { benchmarkSuite(b, "netzc") }
