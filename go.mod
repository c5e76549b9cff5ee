module radiobench

go 1.26.0

require (
	github.com/agnivade/levenshtein v1.2.2
	github.com/onsi/gomega v1.44.0
	pgregory.net/rapid v1.3.0
)

require (
	github.com/google/go-cmp v0.7.0 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/net v0.61.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
