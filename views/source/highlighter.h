#pragma once

#include <QPalette>

#include <memory>

class QTextDocument;

namespace migrascope {

enum class Language { None, Sql, Toml, Json, Yaml };

Language languageOf(const QString &fileName);

/// Colours one document, which must outlive it.
class Highlighter {
public:
    virtual ~Highlighter() = default;

    virtual void configure(Language language, const QPalette &palette) = 0;
};

/// The best that this build has, and its name for the About box.
std::unique_ptr<Highlighter> createHighlighter(QTextDocument *document);
QString highlighterName();

} // namespace migrascope
