#include "views/source/highlighter.h"

#include "models/source/tr.h"
#include "views/source/builtin_highlighter.h"

#include <QTextDocument>

namespace migrascope {

Language languageOf(const QString &fileName)
{
    static const QHash<QString, Language> byExtension{{"sql", Language::Sql},
                                                      {"toml", Language::Toml},
                                                      {"json", Language::Json},
                                                      {"yaml", Language::Yaml},
                                                      {"yml", Language::Yaml}};
    return byExtension.value(fileName.section(u'.', -1).toLower(), Language::None);
}

Highlighter &highlighterOf(QTextDocument &document)
{
    auto *found = dynamic_cast<Highlighter *>(document.findChild<QSyntaxHighlighter *>());
    return found ? *found : *new BuiltinHighlighter(&document);
}

QString highlighterName()
{
    return Tr::tr("built in");
}

} // namespace migrascope
