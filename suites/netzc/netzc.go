// Package netzc holds the specs of FTZ 171 TR 60, section 12, for a railway telephone.
package netzc

import "radiobench/suites/internal/spec"

// Declare adds the suite to Ginkgo's tree.
func Declare(*spec.Session) {}
