foreach subject : ['editor', 'interrupt', 'paging', 'proc', 'prompt', 'sharing']
  test(
    'terminal/' + subject,
    python,
    args: ['-B', files('test_' + subject + '.py')],
    env: {'PICKAXE': pickaxe.full_path(), 'SANITIZER': instrument},
    depends: [pickaxe, saboteur],
    suite: 'terminal',
    timeout: 600,
  )
endforeach
