const fs = require('node:fs');
const path = require('node:path');
const js = require('@eslint/js');

const folder = 'studies/src/main/resources/dev/queuesmith/studies/report/html';
const browser = ['document', 'window', 'getComputedStyle', 'echarts'];

/** A page joins its scripts into one, so each sees what those of every page declare. */
const shared = ['format.js', 'elements.js', 'charts.js']
  .map(name => fs.readFileSync(path.join(folder, name), 'utf8'))
  .flatMap(text => [...text.matchAll(/^(?:function|const) (\w+)/gm)].map(match => match[1]));

module.exports = [
  {
    ...js.configs.recommended,
    files: [`${folder}/what-if.js`],
    languageOptions: {
      sourceType: 'script',
      globals: Object.fromEntries([...browser, ...shared].map(name => [name, 'readonly'])),
    },
  },
  {...js.configs.recommended, files: ['.ci/*.js'], languageOptions: {sourceType: 'commonjs'}},
];
