#include "views/editor/syntax.h"

#include <QHash>

namespace migrascope {

Syntax Syntax::of(const QString &fileName, std::optional<Dialect> dialect)
{
    static const QHash<QString, Language> byExtension{{"sql", Language::Sql},
                                                      {"toml", Language::Toml},
                                                      {"json", Language::Json},
                                                      {"yaml", Language::Yaml},
                                                      {"yml", Language::Yaml}};
    const Language language = byExtension.value(fileName.section(u'.', -1).toLower(), Language::None);
    return {language, language == Language::Sql ? dialect : std::nullopt};
}

QString Syntax::lineComment() const
{
    if (language == Language::Sql)
        return QStringLiteral("--");
    return language == Language::Toml || language == Language::Yaml ? QStringLiteral("#") : QString();
}

bool isWordCharacter(QChar character)
{
    return character.isLetterOrNumber() || character == u'_';
}

} // namespace migrascope
