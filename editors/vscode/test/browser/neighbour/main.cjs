// Like the official extension, it lists and finds the definitions that start a line.
const { languages, Location, Position, SymbolInformation, SymbolKind } = require("vscode");

function symbols(document) {
  const lines = document.getText().split("\n");
  return lines.flatMap((line, index) => {
    const name = /^(\w+)\S* ==/.exec(line)?.[1];
    const place = new Location(document.uri, new Position(index, 0));
    return name ? [new SymbolInformation(name, SymbolKind.Field, "", place)] : [];
  });
}

exports.activate = () => {
  languages.registerDocumentSymbolProvider("tlaplus", { provideDocumentSymbols: symbols });
  languages.registerDefinitionProvider("tlaplus", {
    provideDefinition(document, position) {
      const word = document.getText(document.getWordRangeAtPosition(position));
      return symbols(document).find((symbol) => symbol.name === word)?.location;
    },
  });
};
