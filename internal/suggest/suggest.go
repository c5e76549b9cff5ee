// Package suggest words the errors for a name that the user got wrong.
package suggest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the choice most like name, or "" if there are no choices.
// Of equally near choices it returns the first.
func Nearest(name string, choices []string) string {
	name = strings.ToLower(name)
	nearest, least := "", 0
	for _, choice := range choices {
		lower := strings.ToLower(choice)
		distance := 2 * levenshtein.ComputeDistance(name, lower)
		// A name cut short is nearer than its edit distance says.
		if len(name) > 2 && name != lower && strings.Contains(lower, name) {
			distance = min(distance, 3)
		}
		if nearest == "" || distance < least {
			nearest, least = choice, distance
		}
	}
	return nearest
}

// Unknown reports that name is no valid thing of its kind.
func Unknown[S ~string](kind string, name S, choices []S) error {
	if len(choices) == 0 {
		return fmt.Errorf("unknown %s %q", kind, name)
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return fmt.Errorf("unknown %s %q; did you mean %q?", kind, name, Nearest(string(name), names))
}

// Find returns the item of that name, in any letter case.
func Find[T any](kind, name string, items []T, nameOf func(T) string) (found T, err error) {
	names := make([]string, len(items))
	for i, item := range items {
		if names[i] = nameOf(item); strings.EqualFold(names[i], name) {
			return item, nil
		}
	}
	return found, Unknown(kind, name, names)
}

// Unreadable explains why the file at path could not be read. For a missing
// file it names the nearest one of the same type in that folder.
func Unreadable(path string, cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	if errors.Is(cause, fs.ErrNotExist) {
		if nearest := nearestFile(path); nearest != "" {
			return fmt.Errorf("cannot read %q: %w; did you mean %q?", path, cause, nearest)
		}
	}
	return fmt.Errorf("cannot read %q: %w", path, cause)
}

func nearestFile(path string) string {
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // An unreadable folder offers no choice.
	var names []string
	for _, entry := range entries {
		sameType := strings.EqualFold(filepath.Ext(entry.Name()), filepath.Ext(name))
		if !entry.IsDir() && (sameType || levenshtein.ComputeDistance(entry.Name(), name) <= 5) {
			names = append(names, entry.Name())
		}
	}
	if len(names) == 0 {
		return ""
	}
	return folder + Nearest(name, names)
}
