#include "formats/revisium/authoring/assist/offers.h"

#include "formats/document/json_layout.h"
#include "formats/revisium/authoring/entry_editing.h"

namespace migrascope::revisium {
namespace {

/// A noncharacter, which JSON writes as it is.
constexpr QChar blankMark(0xFDD0);

/// The first blank, or else the first empty map or list.
qsizetype takeBlank(QString &text)
{
    const qsizetype place = text.indexOf(blankMark);
    text.remove(blankMark);
    return place >= 0 ? place : text.endsWith("{}") || text.endsWith("[]") ? text.size() - 1 : -1;
}

} // namespace

Offers::Offers(const Spot &spot)
    : completions{spot.cursor.token, spot.cursor.typed}, m_cursor(spot.cursor), m_style(styleOf(spot.source->file))
{
    m_style.escapesBeyondAscii = false;
}

void Offers::key(const QString &name, const Node &starter, const QString &detail)
{
    if (nodeAt(m_cursor.root, m_cursor.path)[name].exists() && name != m_cursor.text)
        return;
    QString text = writeJson(textNode(name));
    if (m_cursor.hasColonAfter)
        return add(Completion::Kind::Key, name, detail, text, -1);
    text += m_style.colon + (starter.exists() ? written(starter) : QString(blankMark));
    const qsizetype cursor = takeBlank(text);
    add(Completion::Kind::Key, name, detail, text, cursor);
}

void Offers::text(Completion::Kind kind, const QString &value, const QString &detail)
{
    add(kind, value.isEmpty() ? R"("")" : value, detail, writeJson(textNode(value)), -1);
}

void Offers::textStart(const QString &value, const QString &detail)
{
    const QString text = writeJson(textNode(value));
    add(Completion::Kind::Word, value, detail, text, text.size() - 1);
}

void Offers::value(const QString &label, const Node &value, const QString &detail)
{
    if (m_cursor.isQuoted)
        return;
    QString text = written(value);
    const qsizetype cursor = takeBlank(text);
    add(value.isScalar() ? Completion::Kind::Word : Completion::Kind::Template, label, detail, text, cursor);
}

void Offers::flags()
{
    value("true", flagNode(true));
    value("false", flagNode(false));
}

void Offers::tables(const Schema &schema)
{
    for (const Completion &table : tableCompletions(schema))
        text(table.kind, table.label, table.detail);
}

void Offers::add(Completion::Kind kind, const QString &label, const QString &detail, QString text, qsizetype cursor)
{
    if (m_cursor.needsCommaAfter)
        text += ',';
    completions.items << Completion{kind, label, detail, text, static_cast<int>(cursor)};
}

QString Offers::written(const Node &value) const
{
    return writeJson(value, m_style, jsonLayout::marginAt(m_cursor.token.file, m_cursor.token.begin));
}

Node blank()
{
    return textNode(blankMark);
}

} // namespace migrascope::revisium
