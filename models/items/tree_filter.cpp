#include "models/items/tree_filter.h"

#include "models/items/databases.h"

#include <QRegularExpression>

namespace migrascope {

namespace {

QStringList wordsNotIn(QStringList words, const QString &text)
{
    if (!words.isEmpty())
        words.removeIf([&](const QString &word) { return text.contains(word, Qt::CaseInsensitive); });
    return words;
}

bool hasAny(const DiagnosticCounts &counts)
{
    return counts.errors + counts.warnings + counts.notes > 0;
}

class Sieve {
public:
    Sieve(const Outline &outline, const TreeFilter &filter)
        : m_outline(outline),
          m_filter(filter),
          m_tables(outline.tablesByName().value(filter.table)),
          m_tableWord(QStringLiteral(R"((?<!\w)%1(?!\w))").arg(QRegularExpression::escape(filter.table)))
    {
    }

    std::optional<ShownMigration> sift(int index, const QStringList &historyWords) const
    {
        const Outline::MigrationEntry &entry = m_outline.entry(index);
        if (m_filter.problemsOnly && !hasAny(entry.counts))
            return std::nullopt;
        const QStringList words = wordsNotIn(historyWords, labelOf(m_outline.migration(index)));
        ShownMigration shown{index, {}, !words.isEmpty() || !m_filter.table.isEmpty()};
        for (int step = 0; step < std::ssize(entry.steps); ++step) {
            if (touchesTable(entry.steps[step]) && wordsNotIn(words, entry.steps[step].summary).isEmpty())
                shown.steps.push_back(step);
        }
        if (shown.steps.empty() && shown.matchesBySteps)
            return std::nullopt;
        if (m_filter.problemsOnly) {
            std::erase_if(shown.steps, [&](int step) { return !hasAny(entry.steps[step].counts); });
            shown.matchesBySteps = true;
        }
        return shown;
    }

private:
    bool touchesTable(const Outline::StepEntry &step) const
    {
        if (m_filter.table.isEmpty())
            return true;
        // A step that only moves rows has no changes, but its title names the table.
        if (step.tables.isEmpty())
            return !m_tables.isEmpty() && step.summary.contains(m_tableWord);
        return std::ranges::any_of(step.tables, [this](ObjectId id) { return m_tables.contains(id); });
    }

    const Outline &m_outline;
    const TreeFilter &m_filter;
    QSet<ObjectId> m_tables;
    QRegularExpression m_tableWord;
};

} // namespace

std::optional<std::vector<ShownMigration>> shownMigrations(const Outline &outline, const TreeFilter &filter,
                                                           const Databases *databases)
{
    const History &history = outline.history();
    const QStringList words =
        wordsNotIn(filter.text.simplified().split(u' ', Qt::SkipEmptyParts), history.name + u' ' + history.formatName);
    const Sieve sieve(outline, filter);
    std::vector<ShownMigration> shown;
    for (int i = 0; i < outline.size(); ++i) {
        if (filter.pendingOnly && !(databases && databases->isOutstanding(history.path, outline.migration(i).id)))
            continue;
        if (auto migration = sieve.sift(i, words))
            shown.push_back(std::move(*migration));
    }
    const bool passesItself = words.isEmpty() && filter.table.isEmpty() &&
                              (!filter.problemsOnly || hasAny(outline.counts())) &&
                              (!filter.pendingOnly || (databases && databases->of(history.path)));
    if (shown.empty() && !passesItself)
        return std::nullopt;
    return shown;
}

QStringList tableNamesIn(const Outlines &outlines)
{
    QStringList names;
    for (const OutlinePtr &outline : outlines)
        names += outline->tablesByName().keys();
    names.removeDuplicates();
    names.sort(Qt::CaseInsensitive);
    return names;
}

} // namespace migrascope
