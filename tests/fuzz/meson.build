fuzz_sources = files('codes.c', 'fence.c', 'itemlines.c', 'sandbox.c', 'scripts.c', 'target.c')
fuzz_objects = pickaxe.extract_objects(program_sources, samples_source)
fence = []
foreach call : ['fopen64', 'open64', 'gzopen64', 'popen', 'system', 'mdb_env_set_maxdbs']
  fence += '-Wl,--wrap=' + call
endforeach

if get_option('fuzzer')
  executable(
    'fuzzer',
    'entry.c',
    fuzz_sources,
    objects: fuzz_objects,
    link_args: [fence, '-fsanitize=fuzzer'],
    dependencies: [shell, readline],
  )
else
  static_library('entry', 'entry.c', dependencies: engine) # so that it is checked too
  replay = executable(
    'replay',
    'replay.c',
    fuzz_sources,
    objects: fuzz_objects,
    link_args: fence,
    dependencies: [shell, readline],
  )
  test(
    'fuzz/replay',
    python,
    args: ['-B', files('test_replay.py')],
    env: finds_leaks + {'PICKAXE': pickaxe.full_path(), 'REPLAY': replay.full_path()},
    depends: [pickaxe, replay],
    timeout: 300,
  )
endif
