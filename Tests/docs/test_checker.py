"""check_docs.py finds each fault in a page that has them, and nothing else."""

import os
import re
import subprocess
import sys
from pathlib import Path

PAGE = """# A `page`, really
## Twice
## Twice
[a](#a-page-really) [b](page.md#twice-1) [c](https://example.org/x) `[d](code.md)`
[e](missing.md)
![f](missing.png)
[g](#twice-2)
<img src="gone.gif">
```c
/* app_config.h */
#define ANSWER 42
```
```c
/* good.c */
#include "lcd.h"
int answers[ANSWER]; /* [h](fenced.md) */
```
```c
a fragment
```
1. In a list:
   ```c
   // warns.c
   static int unused;
   ```
"""

page = Path(os.environ["SCRATCH"], "page.md")
page.write_text(PAGE)
done = subprocess.run([sys.executable, "-B", "Tests/docs/check_docs.py", page], capture_output=True, text=True, check=False)
print(done.stdout, done.stderr)
assert done.returncode == 1 and "3 examples, 5 faults" in done.stdout
assert re.findall(r"page\.md:(\d+): ", done.stdout) == ["23", "5", "6", "7", "8"]
