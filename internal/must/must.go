// Package must is for calls that only a defect of the program could make fail.
package must

// Get returns value, and panics on an error.
func Get[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
