foreach subject : ['growth', 'interruption', 'refusals']
  test(
    'limits/' + subject,
    python,
    args: ['-B', files('test_' + subject + '.py')],
    env: {'PICKAXE': pickaxe.full_path(), 'SANITIZER': instrument},
    depends: pickaxe,
    timeout: 600,
  )
endforeach
