package atomicfile

import (
	"bufio"
	"context"
	"io"
	"os"
)

// pour writes through to a stream. To open or write a pipe waits for its reader,
// so both are left to a goroutine, which is abandoned if the context ends.
func (d destination) pour(ctx context.Context, write func(w *bufio.Writer) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	from, to := io.Pipe()
	defer context.AfterFunc(ctx, func() { from.CloseWithError(ctx.Err()) })()
	relayed := make(chan error, 1)
	go func() {
		err := d.relay(from)
		from.CloseWithError(err)
		relayed <- err
	}()
	writeErr := fill(ctx, d.name, to, write)
	_ = to.Close() // it cannot fail
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-relayed:
		if writeErr != nil {
			return writeErr
		}
		return describe(d.name, err)
	}
}

func (d destination) relay(from io.Reader) error {
	stream, err := d.open()
	if err != nil {
		return err
	}
	_, err = io.Copy(stream, from)
	closeErr := stream.Close()
	if err == nil {
		return closeErr
	}
	return err
}

// pourInto writes to a stream that its caller has open. Only a file is safe to
// abandon in the middle of a write: the caller may go on to read a buffer.
func pourInto(ctx context.Context, name string, stream io.Writer, write func(w *bufio.Writer) error) error {
	if _, isFile := stream.(*os.File); !isFile {
		return fill(ctx, name, stream, write)
	}
	borrow := func() (io.WriteCloser, error) { return borrowed{stream}, nil }
	return destination{name: name, open: borrow}.pour(ctx, write)
}

type borrowed struct{ io.Writer }

func (borrowed) Close() error { return nil }
