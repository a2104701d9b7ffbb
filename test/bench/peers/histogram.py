import json
import sys

import numpy

from timing import best

values = numpy.fromfile(sys.argv[1])
ms, (counts, _) = best(lambda: numpy.histogram(values, int(sys.argv[2])))
print(json.dumps([ms, counts.tolist()]))
