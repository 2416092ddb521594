#pragma once

#include <QPalette>

class QTextDocument;

namespace migrascope {

enum class Language { None, Sql, Toml, Json, Yaml };

Language languageOf(const QString &fileName);

/// Colours one document, which owns it.
class Highlighter {
public:
    virtual ~Highlighter() = default;

    virtual void configure(Language language, const QPalette &palette) = 0;
};

/// The best that this build has, and its name for the About box.
Highlighter &highlighterOf(QTextDocument &document);
QString highlighterName();

} // namespace migrascope
