// Package manifest lists a folder's files with their SHA-256, in the form that sha256sum checks.
package manifest

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"radiobench/internal/atomicfile"
	"radiobench/internal/textfile"
)

// The files that a manifest adds to its folder.
const (
	File          = "manifest.sha256"
	SignatureFile = "manifest.sig"
	KeyFile       = "manifest.pub"
)

// LockFile is there only while a program works on the folder.
const LockFile = ".lock"

// unlisted holds the names that are no part of a run, among them what file browsers leave behind.
var unlisted = []string{LockFile, ".DS_Store", "Thumbs.db", "desktop.ini"}

// Digests holds the SHA-256 of each file, by its path with slashes.
type Digests map[string]string

// Digest is the SHA-256 of data, in hexadecimal.
func Digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// scan gives anything but a plain file the empty digest: a link could lead anywhere, and a pipe never ends.
func scan(folder string) (Digests, error) {
	digests, tree := Digests{}, os.DirFS(folder)
	return digests, fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == File || name == SignatureFile || slices.Contains(unlisted, path.Base(name)) {
			return err
		}
		if digests[name] = ""; !entry.Type().IsRegular() {
			return nil
		}
		file, err := tree.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		hash := sha256.New()
		_, err = io.Copy(hash, file)
		digests[name] = hex.EncodeToString(hash.Sum(nil))
		return err
	})
}

// checkLine ends the list, so that damage to the list is not blamed on a file in it.
func checkLine(list string) string {
	return "# SHA-256 of the lines above: " + Digest([]byte(list)) + "\n"
}

// Write lists every file of a folder, and signs the list if there is a key.
func Write(folder string, key ed25519.PrivateKey) error {
	if key != nil {
		if err := put(folder, KeyFile, encodePublic(key)); err != nil {
			return err
		}
	}
	digests, err := scan(folder)
	if err != nil {
		return err
	}
	var list strings.Builder
	for _, name := range slices.Sorted(maps.Keys(digests)) {
		if digests[name] == "" || strings.ContainsAny(name, "\\\r\n") {
			return fmt.Errorf("%q is no plain file with a plain name; take it out of %q", name, folder)
		}
		fmt.Fprintf(&list, "%s  %s\n", digests[name], name)
	}
	text := []byte(list.String() + checkLine(list.String()))
	if key != nil {
		if err := put(folder, SignatureFile, ed25519.Sign(key, text)); err != nil {
			return err
		}
	}
	return put(folder, File, text)
}

func put(folder, name string, data []byte) error {
	return atomicfile.WriteBytes(filepath.Join(folder, name), data)
}

// A State is what is wrong with a file.
type State string

// The states.
const (
	Changed  State = "changed"
	Missing  State = "missing"
	Added    State = "not in the manifest"
	Unsigned State = "not a signature of this manifest by that key"
)

// A Problem is a file that is not as the manifest says.
type Problem struct {
	File  string
	State State
}

// A Result is a folder held against its manifest.
type Result struct {
	Listed   Digests
	Problems []Problem
	// Signer is the key whose signature holds, or nil.
	Signer ed25519.PublicKey
}

var entry = regexp.MustCompile(`(?m)^([0-9a-f]{64})  (.+)$`)

// Check holds a folder against its manifest. With a trusted key it demands a signature by that key.
func Check(folder string, trusted ed25519.PublicKey) (result Result, err error) {
	const mebibytes = 64
	text, err := textfile.Read(filepath.Join(folder, File), mebibytes)
	if errors.Is(err, fs.ErrNotExist) {
		return Result{Problems: []Problem{{File, Missing}}}, nil
	} else if err != nil {
		return result, err
	}
	list := string(text[:max(0, len(text)-len(checkLine("")))])
	if string(text) != list+checkLine(list) {
		return Result{Problems: []Problem{{File, Changed}}}, nil
	}
	result.Listed = Digests{}
	for _, parts := range entry.FindAllStringSubmatch(list, -1) {
		result.Listed[parts[2]] = parts[1]
	}
	found, err := scan(folder)
	if err != nil {
		return result, err
	}
	result.Problems = differences(result.Listed, found)
	result.checkSignature(folder, text, trusted)
	return result, nil
}

func differences(listed, found Digests) (problems []Problem) {
	all := maps.Clone(listed)
	maps.Copy(all, found)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		want, isListed := listed[name]
		switch got, isThere := found[name]; {
		case !isThere:
			problems = append(problems, Problem{name, Missing})
		case !isListed:
			problems = append(problems, Problem{name, Added})
		case got != want:
			problems = append(problems, Problem{name, Changed})
		}
	}
	return problems
}

func (r *Result) checkSignature(folder string, text []byte, key ed25519.PublicKey) {
	signature, err := textfile.Read(filepath.Join(folder, SignatureFile), 1)
	_, signed := r.Listed[KeyFile]
	switch absent := errors.Is(err, fs.ErrNotExist); {
	case absent && (signed || key != nil):
		r.Problems = append(r.Problems, Problem{SignatureFile, Missing})
		return
	case absent, key == nil && slices.ContainsFunc(r.Problems, func(p Problem) bool { return p.File == KeyFile }):
		return
	case key == nil:
		key, _ = ReadPublicKey(filepath.Join(folder, KeyFile)) // With no key, no signature holds.
	}
	if key == nil || !ed25519.Verify(key, text, signature) {
		r.Problems = append(r.Problems, Problem{SignatureFile, Unsigned})
		return
	}
	r.Signer = key
}
