#pragma once

#include "formats/document/toml_outline.h"

#include <QHash>

#include <optional>

namespace migrascope {

// Values to write.
Node tomlReal(double number);
Node tomlTexts(const QStringList &texts);

/// Writes values in the style of some files: their quotes, spacing and indentation, and for each key their choice
/// between sections and inline tables. A `header` is the keys of a section. No result ends in a line end.
class TomlWriter {
public:
    /// Where two files differ, the one that was given first decides.
    void learn(const TomlOutline &outline);

    /// `indent` is that of the line on which it starts.
    QString value(const QString &key, const Node &value, const QString &indent = {}) const;
    QString entry(const QString &key, const Node &value, const QString &indent = {}) const;
    QString headerLine(const QStringList &header, bool isItem) const;

    /// Whether this value of a section would get headers of its own.
    bool wantsSections(const QString &key, const Node &value) const;
    /// The entries of a section and the sections below it, each after a line end.
    QString body(const QStringList &header, const Node &table, bool maySplit = true) const;
    /// Indented, with its body.
    QString section(const QStringList &header, const Node &table, bool isItem) const;
    /// The section for a table, or those for a list of tables, each after gap().
    QString sections(const QStringList &header, const Node &value) const;

    /// From the end of a line to the next header's line.
    QString gap() const { return m_hasBlankLines.value_or(true) ? "\n\n" : "\n"; }
    QString itemStep() const { return m_itemStep.value_or("    "); }
    QString keyIndent(const QStringList &header) const;

private:
    void learnFrom(const TomlOutline &outline, const TomlNode &node, const QStringList &header);
    void learnSection(const TomlOutline &outline, const TomlNode &section, const QStringList &header);
    void learnTables(const TomlOutline &outline, const TomlNode &node);
    QString list(const QString &key, const Node &list, const QString &indent) const;
    QString headerIndent(const QStringList &header) const;

    std::optional<QString> m_quote;
    std::optional<QString> m_equals;
    std::optional<QString> m_padding;
    std::optional<QString> m_itemStep;
    std::optional<QString> m_headerStep;
    std::optional<QString> m_keyStep;
    std::optional<bool> m_hasBlankLines;
    QHash<QStringList, QString> m_headerIndents;
    QHash<QString, bool> m_isInline;
    QHash<QString, bool> m_hasItemLines;
};

} // namespace migrascope
