# shellcheck shell=bash disable=SC2034
# What differs from one cluster to the next. Edit it here, or put the lines that you change into a file
# of your own and name that in FLOWFRONT_SITE. Both are read when a job is submitted and when it runs.

account=   # empty for the cluster's default
partition= # likewise
sbatch_options=() # for every job, such as (--qos=long --mem-per-cpu=4G)
modules=()        # as loaded for the build, such as (gcc openmpi tbb)

# srun or mpirun. With srun, Open MPI needs the plugin pmix and MPICH needs pmi2; `srun --mpi=list`
# shows what there is.
launcher=srun
srun_mpi=pmix
mpirun=(mpirun --bind-to none) # unbound, since Open MPI would tie all threads of a rank to one core
# If each rank solves alone, flowfront does not recognise the launcher: add FLOWFRONT_MPI=on.

most_requeues=100 # of one long job
