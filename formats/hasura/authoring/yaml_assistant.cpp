#include "formats/hasura/authoring/yaml_assistant.h"

namespace migrascope::hasura {

YamlAssistant::YamlAssistant(const Record &record, const EditPoint &point)
    : m_point(point), m_cursor(yamlCursorAt(point.file, point.offset)), m_spot(Spot::ofFile(m_scope))
{
    if (m_cursor.place == YamlCursor::Place::Nowhere)
        return;
    Node written = m_cursor.root;
    // A half-typed action shows no habit yet.
    std::erase_if(written.children,
                  [](const Node &item) { return item["args"].children.empty() || !item["type"].exists(); });
    m_habit = Habit::of(written, record);

    Rehearsal rehearsal(record, point);
    rehearsal.runUpTo(point.file, startOfAction());
    m_scope = rehearsal.scope();
    for (qsizetype depth = 0; depth < m_cursor.path.size(); ++depth) {
        const Node &parent = m_cursor.nodeAt(depth);
        m_spot = parent.isList() ? m_spot.item() : m_spot.below(parent, m_cursor.path.at(depth));
    }
}

int YamlAssistant::startOfAction() const
{
    qsizetype depth = 1;
    while (depth < m_cursor.path.size() && m_cursor.nodeAt(depth)["type"].text == u"bulk")
        depth += 2;
    return depth <= m_cursor.path.size() ? m_cursor.nodeAt(depth).span.begin : m_cursor.word.begin;
}

std::optional<Excerpt> YamlAssistant::sqlAtCursor() const
{
    if (m_spot.argument.type != Argument::Type::Sql || m_cursor.place == YamlCursor::Place::Key)
        return std::nullopt;
    return Excerpt::ofString(m_cursor.word, m_cursor.text);
}

} // namespace migrascope::hasura
