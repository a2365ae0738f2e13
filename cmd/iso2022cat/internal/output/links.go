package output

import (
	"os"
	"path/filepath"
)

// followLinks follows symbolic links from path and returns the name of the file at their end. That file need not
// exist yet.
func followLinks(path string) string {
	const longestChain = 40 // This is Linux's own limit, and it ends a loop of links.
	for range longestChain {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			link = filepath.Join(filepath.Dir(path), link)
		}
		path = link
	}
	return path
}
