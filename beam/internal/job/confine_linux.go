package job

import (
	"os"
	"strconv"
	"syscall"
)

// confine ties this process's listener on a port to the loopback interface, and
// reports whether it did.
func confine(port int) bool {
	open, _ := os.ReadDir("/proc/self/fd")
	for _, entry := range open {
		if fd, err := strconv.Atoi(entry.Name()); err == nil && listensOn(fd, port) {
			return syscall.BindToDevice(fd, "lo") == nil
		}
	}
	return false
}

func listensOn(fd, port int) bool {
	if listens, err := syscall.GetsockoptInt(fd, syscall.SOL_SOCKET, syscall.SO_ACCEPTCONN); err != nil || listens == 0 {
		return false
	}
	switch address, _ := syscall.Getsockname(fd); address := address.(type) {
	case *syscall.SockaddrInet4:
		return address.Port == port
	case *syscall.SockaddrInet6:
		return address.Port == port
	}
	return false
}
