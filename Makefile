# Pinned here, so that the linter's modules stay out of go.mod.
LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)

# What the tests take second opinions from, and what the real-time tests run on.
PACKAGES := chromium minimodem multimon-ng poppler-utils sox gcc libc6-dev pkg-config portaudio19-dev pulseaudio libasound2-plugins

.PHONY: test lint bench bench-realtime packages

# The real-time tests come last and alone, so that they have the processor.
test: packages
	go test ./...
	go run ./cmd/bench selftest
	go test -tags portaudio -count 1 -run RealTime ./cmd/bench

lint: packages $(LINT)
	go build ./...
	go vet ./...
	go vet -tags portaudio ./...
	$(LINT) run ./...
	$(LINT) run --build-tags portaudio ./audio/... ./cmd/...

bench:
	go test -run '^$$' -bench . -benchtime 1x -p 1 -timeout 30m ./...

bench-realtime: packages
	go test -tags portaudio -run '^$$' -bench RealTime -benchtime 1x -timeout 30m ./cmd/bench

.PHONY: dist cross

dist: cross
	@scripts/install-packages gcc libc6-dev pkg-config portaudio19-dev dpkg-dev
	scripts/dist

# Without PortAudio the program is pure Go, and must build for each of these.
cross:
	for target in windows/amd64 darwin/amd64 darwin/arm64 linux/arm64; do \
		CGO_ENABLED=0 GOOS=$${target%/*} GOARCH=$${target#*/} go build -o /dev/null ./cmd/bench || exit; \
	done

packages:
	@scripts/install-packages $(PACKAGES)

$(LINT):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv .tools/golangci-lint $@
