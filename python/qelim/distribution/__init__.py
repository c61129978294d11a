"""One problem on many workers, and runs that can be resumed. The library splits and joins; Dask schedules."""
