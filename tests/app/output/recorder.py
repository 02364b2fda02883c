"""A recording that meets an accident: `recorder.py PATH FPS kill|interrupt|disk FRAMES_OR_BYTES`.

It prints the number of frames that the writer took.
"""

import os
import resource
import signal
import sys
import threading

import numpy as np

from app.output.footage import SIZE, counter
from quaver.app.output import open_writer

path, fps, accident, limit = sys.argv[1], float(sys.argv[2]), sys.argv[3], int(sys.argv[4])
signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs start by ignoring it
if accident == "disk":
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
random = np.random.default_rng(0)

with open_writer(path, SIZE, fps) as writer:
    try:
        while writer.frames < 5000:
            frame = counter(writer.frames % 256).copy()
            frame[32:] = random.integers(0, 256, (16, 64, 1))
            writer.write(frame)
            if accident == "kill" and writer.frames == limit:
                os.kill(os.getpid(), signal.SIGKILL)
            if accident == "interrupt" and writer.frames == limit:
                threading.Timer(0.005, os.kill, (os.getpid(), signal.SIGINT)).start()
    finally:
        print(writer.frames)
