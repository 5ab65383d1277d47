// Turns emitted text into a finished TypeScript module, and that into JavaScript, with ts-morph.
import { Node, Project, type SourceFile, SyntaxKind, ts } from 'ts-morph';
import { InputError } from '../../src/errors.js';
import type { Code } from './code.js';
import { type ModuleRecord, recordHeader } from './record.js';
import { runtimeSources } from './runtime.embedded.js';

const RUNTIME = 'fracgen/runtime';
const LINE_WIDTH = 120;

interface Workspace {
  readonly project: Project;
  /** The runtime's exports, and for each whether it is only a type. */
  readonly exports: ReadonlyMap<string, boolean>;
}

let workspace: Workspace | undefined;

function createWorkspace(): Workspace {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2023.d.ts'],
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      strict: true,
      paths: { [RUNTIME]: ['/src/runtime.ts'] },
    },
  });
  for (const [path, text] of Object.entries(runtimeSources)) project.createSourceFile(`/${path}`, text);
  const isType = (declaration: Node): boolean =>
    Node.isInterfaceDeclaration(declaration) || Node.isTypeAliasDeclaration(declaration);
  const declarations = project.getSourceFileOrThrow('/src/runtime.ts').getExportedDeclarations();
  const exports = [...declarations].map(([name, nodes]) => [name, nodes.some(isType)] as const);
  return { project, exports: new Map(exports) };
}

function withFile<T>(text: string, use: (file: SourceFile, exports: Workspace['exports']) => T): T {
  const { project, exports } = (workspace ??= createWorkspace());
  const file = project.createSourceFile('/module.ts', text, { overwrite: true });
  try {
    return use(file, exports);
  } finally {
    project.removeSourceFile(file);
  }
}

/** The runtime's names that the file uses and does not declare. */
function importsOf(file: SourceFile, exports: Workspace['exports']): string[] {
  const used = new Set<string>();
  const declared = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && exports.has(node.text)) {
      const isName = (node.parent as ts.NamedDeclaration).name === node;
      if (!isName || node.parent.kind === SyntaxKind.ShorthandPropertyAssignment) used.add(node.text);
      else if (ts.isVariableDeclaration(node.parent) || ts.isParameter(node.parent)) declared.add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(file.compilerNode);
  return [...used]
    .filter((name) => !declared.has(name))
    .sort((a, b) => a.toLowerCase().localeCompare(b.toLowerCase(), 'en'))
    .map((name) => (exports.get(name) ? `type ${name}` : name));
}

function importLine(names: readonly string[]): string {
  const line = `import { ${names.join(', ')} } from '${RUNTIME}';`;
  return line.length <= LINE_WIDTH
    ? line
    : `import {\n${names.map((name) => `  ${name},\n`).join('')}} from '${RUNTIME}';`;
}

function typeErrors(file: SourceFile): string[] {
  const program = file.getProject().getProgram();
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    (fault) =>
      `line ${fault.getLineNumber()}: ${ts.flattenDiagnosticMessageText(fault.compilerObject.messageText, ' ')}`,
  );
}

/** Adds the header and the imports that the body needs, formats it, and checks its types. */
export function assembleModule(record: ModuleRecord, body: Code): string {
  return withFile(String(body), (file, exports) => {
    file.replaceWithText(`${recordHeader(record)}${importLine(importsOf(file, exports))}\n\n${body}\n`);
    file.formatText({ indentSize: 2, ensureNewLineAtEndOfFile: true });
    const errors = typeErrors(file);
    if (errors.length > 0) throw new Error(`An emitted module has type errors:\n${errors.join('\n')}`);
    return file.getFullText();
  });
}

/** Checks a module that is read from a file. */
export function checkModule(source: string, file: string): void {
  const [first] = withFile(source, typeErrors);
  if (first)
    throw new InputError('invalid-module', `${file} does not compile (${first}). Run "fracgen generate ${file}".`);
}

/** JavaScript that takes `require` and `exports`, so that it can be run without a file. */
export function compileModule(source: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}
