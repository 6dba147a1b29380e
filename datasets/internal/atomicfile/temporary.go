package atomicfile

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const temporaryPrefix, temporarySuffix = ".clx-", ".tmp"

// temporaryStem begins the names of one file's temporary files. It is a hash, as a name may be as long
// as the system allows already.
func temporaryStem(name string) string {
	return fmt.Sprintf("%s%08x-", temporaryPrefix, crc32.ChecksumIEEE([]byte(name)))
}

// hold locks a temporary file, which tells other programs that it is in use. The system releases the lock
// of one that is killed. Windows needs none, as it lets nobody remove an open file.
func hold(path string) (release func(), held bool, err error) {
	if runtime.GOOS == "windows" {
		return func() {}, true, nil
	}
	lock := flock.New(path, flock.SetFlag(os.O_WRONLY))
	held, err = lock.TryLock()
	return func() { _ = lock.Unlock() }, held, err
}

// clearAbandoned removes the temporary files that killed programs left in a folder. Those of other files
// than name must also be old, since a lock may not reach across the machines that share a folder.
func clearAbandoned(folder *os.File, name string) {
	const idle = time.Hour
	names, _ := folder.Readdirnames(0)
	for _, found := range names {
		if !isTemporary(found) {
			continue
		}
		path := folder.Name() + found
		info, err := os.Lstat(path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		old := time.Since(info.ModTime()) > idle
		// A file that is still empty may have been created an instant ago, and not be locked yet.
		justMade := info.Size() == 0 && time.Since(info.ModTime()) < time.Second
		if !old && (justMade || !strings.HasPrefix(found, temporaryStem(name))) {
			continue
		}
		release, held, err := hold(path)
		if held || (err != nil && old) {
			_ = os.Remove(path) // the save has succeeded either way
		}
		release()
	}
}

var isTemporary = regexp.MustCompile(`^\.clx-([0-9a-f]{8}-)?[A-Z2-7]{26,}\.tmp$`).MatchString

// settle makes a rename last through a power cut, and tidies up. Not every system can open or sync a
// folder, and the file is in place by now, so failures are passed over.
func settle(folder, name string) {
	open, err := os.Open(cmp.Or(folder, "."+string(filepath.Separator)))
	if err != nil {
		return
	}
	_ = open.Sync()
	clearAbandoned(open, name)
	_ = open.Close()
}
