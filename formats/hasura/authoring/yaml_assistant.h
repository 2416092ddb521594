#pragma once

#include "formats/document/yaml_cursor.h"
#include "formats/hasura/authoring/nodes.h"
#include "formats/hasura/authoring/spot.h"

namespace migrascope::hasura {

/// Knows what stands at the cursor in a YAML migration, and what exists before the action that it is in.
class YamlAssistant {
public:
    YamlAssistant(const Record &record, const EditPoint &point);
    Q_DISABLE_COPY_MOVE(YamlAssistant)

    // yaml_completion.cpp
    Completions complete();
    // yaml_mention.cpp
    std::optional<Mention> mention() const;

private:
    /// The text of a `sql` that the cursor is in.
    std::optional<Excerpt> sqlAtCursor() const;
    int startOfAction() const;

    QList<Completion> keyCompletions(const Node &map) const;
    QString textAfterKey(const Argument &argument) const;
    QList<Completion> valueCompletions(const Spot &spot, const QStringList &taken) const;
    QList<Completion> templateCompletions(int column);
    QList<Completion> itemCompletions();

    std::optional<Mention> keyMention() const;
    std::optional<Mention> valueMention() const;
    std::optional<Mention> itemMention(const ItemPtr &item) const;
    std::optional<Mention> columnMention(const TablePtr &table) const;
    std::optional<Mention> referenceMention(const Node &reference, bool isTable) const;

    const EditPoint &m_point;
    YamlCursor m_cursor;
    Habit m_habit;
    Scope m_scope;
    /// Where the cursor's path leads.
    Spot m_spot;
};

} // namespace migrascope::hasura
