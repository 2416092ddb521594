#include "formats/rorm/authoring/assist/completer.h"

#include "models/source/tr.h"

namespace migrascope::rorm {

bool Completer::isAtEndOf(const TomlNode &table) const
{
    const std::vector<const TomlNode *> entries = table.entries();
    return entries.empty() || entries.back()->entryBegin <= m_cursor.token.begin;
}

/// A list that is written as `[]` cannot get headers as well, so a header for its first item takes its place.
const TomlNode *Completer::emptyListBefore() const
{
    for (const Key &key : keysOf(m_scope.place, *m_scope.table, m_bench.spelling())) {
        for (const TomlNode *entry : m_scope.table->entries()) {
            if (key.content == Content::Tables && entry->key == key.name &&
                entry->shape == TomlNode::Shape::InlineList && entry->children.empty() &&
                entry->span.end < m_cursor.token.begin)
                return entry;
        }
    }
    return nullptr;
}

void Completer::addHeaders()
{
    // A header carries its own indentation.
    const TomlNode *list = emptyListBefore();
    const int lineBegin = m_layout.lineBegin(list ? list->entryBegin : m_cursor.token.begin);
    const QString indentation = m_layout.span(lineBegin, m_cursor.token.begin).text();
    for (Completion &item : m_result.items) {
        if (lineBegin < m_result.replaced.begin) {
            item.text.prepend(indentation);
            item.cursor += item.cursor < 0 ? 0 : static_cast<int>(indentation.size());
        }
    }
    reachBackTo(lineBegin);

    const TomlNode &section = m_bench.root().at(m_cursor.opened.isEmpty() ? m_cursor.path : m_cursor.opened);
    for (qsizetype depth = m_cursor.path.size(); depth >= 0; --depth)
        addHeadersBelow(m_cursor.path.first(depth), isAtEndOf(section));
}

void Completer::addHeadersBelow(const TomlPath &tablePath, bool addsBodies)
{
    const TomlNode &table = m_bench.root().at(tablePath);
    if (!table.isTable() || !table.hasHeader())
        return;
    for (const Key &key : keysOf(m_bench.scopeOf(tablePath).place, table, m_bench.spelling())) {
        const TomlNode &written = table[key.name];
        const bool isFree = !written.hasValue() || &written == emptyListBefore() ||
                            (written.hasHeader() && written.entryBegin == m_cursor.token.begin);
        const bool isLegal = key.content == Content::Tables ? isFree || written.shape == TomlNode::Shape::SectionList
                                                            : key.content == Content::Table && isFree;
        // A header amid the tables of an item would take the rest of them over.
        const auto surroundsCursor = [&](const TomlNode &item) {
            return item.entryBegin < m_cursor.token.begin && item.end() > m_cursor.token.end;
        };
        if (std::ranges::any_of(written.children, surroundsCursor))
            continue;
        // Only generated files say where a field is declared.
        if (isLegal && (key.place != Place::Source || m_cursor.role == TomlCursor::Role::Header))
            addHeader(tablePath / key.name, key, addsBodies);
    }
}

void Completer::addHeader(const TomlPath &path, const Key &key, bool addsBodies)
{
    const int lineBegin = m_layout.lineBegin(m_cursor.token.begin);
    m_lead = m_layout.span(m_result.replaced.begin, lineBegin).text().remove('\r');
    const TomlNode *list = emptyListBefore();
    if (list && path == m_cursor.path / list->key) {
        const bool hasComment = m_layout.span(list->span.end, m_layout.lineEnd(list->span.end)).text().contains('#');
        m_lead = hasComment ? m_layout.indentAt(list->entryBegin) + m_lead.mid(m_lead.indexOf('#'))
                            : m_layout.span(m_layout.lineEnd(list->span.end), lineBegin).text().remove('\r').mid(1);
    }

    const bool isItem = key.content == Content::Tables;
    const QStringList header = keysIn(path);
    const QString line = m_writer.headerLine(header, isItem);
    const TomlNode &written = m_bench.root().at(path);
    const QList<Template> templates = templatesFor(key, isItem ? path / written.count() : path);
    const bool hasTypes = key.place == Place::Operation || key.place == Place::Annotation;
    if (templates.isEmpty())
        return;
    const Node start = hasTypes ? mapNode({{"Type", textNode({})}}) : templates.first().table;
    add(Completion::Kind::Template, line.trimmed(),
        key.isRequired && !written.hasValue() ? Tr::tr("required") : QString(),
        addsBodies ? m_writer.section(header, start, isItem) : line);
    if (key.place == Place::Migration)
        m_result.items.last().cursor = -1;
    if (m_cursor.role != TomlCursor::Role::Key || !hasTypes)
        return;
    for (const Template &each : templates)
        add(Completion::Kind::Template, each.label, each.detail, m_writer.section(header, each.table, true));
}

} // namespace migrascope::rorm
