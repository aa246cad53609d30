package film

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/draw"
	"os/exec"
	"path/filepath"
	"strings"

	"wellspaced/app/internal/atomicfile"
)

// ffmpegArguments fixes the threads and drops version tags, so that one ffmpeg
// gives the same bytes on any machine. The file: prefix keeps a name from being
// read as an option or a protocol.
func (p *production) ffmpegArguments(path string, transparent bool) []string {
	const common = "-nostdin -loglevel error -y -f rawvideo -pixel_format rgba -video_size %dx%d -framerate %g " +
		"-i pipe:0 -vf scale=out_color_matrix=bt709 " +
		"-colorspace bt709 -color_primaries bt709 -color_trc bt709 -threads 4 -fflags +bitexact -flags:v +bitexact "
	const vp9 = "-c:v libvpx-vp9 -crf 28 -b:v 0 -deadline realtime -cpu-used 6 -f webm -pix_fmt "
	codec := "-c:v libx264 -preset veryfast -crf 18 -pix_fmt yuv420p -movflags +faststart -f mp4"
	switch {
	case transparent:
		codec = vp9 + "yuva420p"
	case p.format == ".webm":
		codec = vp9 + "yuv420p"
	}
	args := strings.Fields(fmt.Sprintf(common, p.Width, p.Height, p.FPS) + codec)
	if title := p.scene(0).Words.Title; title != "" && title == p.scene(p.total-1).Words.Title {
		args = append(args, "-metadata", "title="+title)
	}
	return append(args, "file:"+path)
}

func (p *production) writeVideo(ctx context.Context) error {
	file, err := atomicfile.Create(p.Output)
	if err != nil {
		return err
	}
	defer file.Discard()
	path, err := filepath.Abs(file.Name())
	if err != nil {
		return err
	}
	transparent := p.scene(0).View.Style.Transparent
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, "ffmpeg", p.ffmpegArguments(path, transparent)...)
	command.Stderr = &complaints
	pipe, err := command.StdinPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	sendErr := drawInOrder(ctx, p, func(s *painter, frame int) []byte {
		picture := s.raster(frame)
		if !transparent {
			return picture.Pix
		}
		straight := image.NewNRGBA(picture.Rect)
		draw.Draw(straight, picture.Rect, picture, image.Point{}, draw.Src)
		return straight.Pix
	}, func(_ int, pixels []byte) error {
		_, err := pipe.Write(pixels)
		return err
	})
	_ = pipe.Close() // Wait has the better account of any failure
	if err = command.Wait(); err == nil {
		err = sendErr
	}
	written, statErr := file.Stat()
	switch said := strings.TrimSpace(complaints.String()); {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return fmt.Errorf("ffmpeg failed (%w), so %s was not written: %.400s", err, p.Output, said)
	case said != "" || statErr != nil || written.Size() == 0:
		// It exits with 0 after some errors, such as a disk that fills at the very end.
		return fmt.Errorf("ffmpeg did not finish, so %s was not written: %.400s", p.Output, said)
	}
	return file.Commit()
}
