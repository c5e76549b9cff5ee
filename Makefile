# Pinned here, so that the linter's modules stay out of go.mod.
LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)

# What the tests take second opinions from. Without them those tests skip.
PACKAGES := chromium minimodem poppler-utils sox

.PHONY: test lint bench packages

test: packages
	go test ./...

lint: $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run ./...

bench:
	go test -run '^$$' -bench . -benchtime 3x ./...

packages:
	@scripts/install-packages $(PACKAGES)

$(LINT):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv .tools/golangci-lint $@
