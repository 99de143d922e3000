"""Open the chapters in JupyterLab. Any arguments go to JupyterLab itself."""

import sys

from jupyterlab.labapp import LabApp

if __name__ == "__main__":
    kernels = "--ServerApp.kernel_spec_manager_class=lockdown_economics.site.kernels.ThisPython"
    LabApp.launch_instance(["book", kernels, *sys.argv[1:]])
