module wellspaced

go 1.26
