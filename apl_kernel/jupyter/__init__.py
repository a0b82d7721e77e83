"""The kernels, the magics, the command line and the JupyterLab extension."""
