// The tests share one workspace, and some count the bytes that the whole process allocates.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
