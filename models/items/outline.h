#pragma once

#include "models/history/lineage.h"
#include "models/history/workspace.h"

#include <QSet>

#include <span>

namespace migrascope {

/// A step, a migration (no step) or the history itself (neither). Both are indexes.
struct Place {
    int migration = -1;
    int step = -1;
    Direction direction = Direction::Up;

    bool operator==(const Place &) const = default;
};

/// Null for a down that is not there.
const Script *scriptOf(const Migration &migration, Direction direction);

/// "7 widen_total", or just the id where the name adds nothing.
QString labelOf(const Migration &migration);

/// Whether `inner` starts in `outer`, both ends included.
bool startsIn(const Span &inner, const Span &outer);

struct Problem {
    /// Points into the history.
    const Diagnostic *diagnostic = nullptr;
    Place place{};
};

/// A rename counts as changed, and an added or dropped table with each of its parts.
struct ChangeCounts {
    int added = 0;
    int changed = 0;
    int removed = 0;
};

/// One history with all that the window looks up in it, worked out once by the thread that loads it.
class Outline {
public:
    struct StepEntry {
        QString summary{};
        /// The tables that it changes.
        QList<ObjectId> tables{};
        DiagnosticCounts counts{};
    };

    struct MigrationEntry {
        /// Of the up direction.
        std::vector<StepEntry> steps{};
        DiagnosticCounts counts{};
        /// What lasts of its steps.
        ChangeCounts changes{};
    };

    explicit Outline(HistoryPtr history);

    const History &history() const { return *m_history; }
    const Lineage &lineage() const { return m_lineage; }
    int size() const { return static_cast<int>(m_entries.size()); }
    const Migration &migration(int index) const { return m_history->migrations[index]; }
    const MigrationEntry &entry(int index) const { return m_entries[index]; }
    const DiagnosticCounts &counts() const { return m_counts; }
    /// Whether any migration can be rolled back.
    bool hasDowns() const { return m_hasDowns; }

    /// Those of the history itself, then by migration.
    std::span<const Problem> problems() const { return m_problems; }
    std::span<const Problem> problems(int firstMigration, int lastMigration) const;
    QList<Problem> problemsInFile(const QString &path) const { return m_problemsByPath.value(path); }

    /// Every name that a table has had, and the tables that have had it.
    const QHash<QString, QSet<ObjectId>> &tablesByName() const { return m_tablesByName; }

    /// The step or migration in which `span` starts. Of those that share it, `preferred` wins, and else the latest.
    Place placeOf(const Span &span, int preferred = -1) const;

private:
    StepEntry describeStep(const Step &step);
    void placeProblems();

    HistoryPtr m_history;
    Lineage m_lineage;
    std::vector<MigrationEntry> m_entries;
    std::vector<Problem> m_problems;
    QHash<QString, QList<Problem>> m_problemsByPath;
    QHash<QString, QSet<ObjectId>> m_tablesByName;
    DiagnosticCounts m_counts;
    bool m_hasDowns = false;
};

using OutlinePtr = std::shared_ptr<const Outline>;
using Outlines = QList<OutlinePtr>;

Outlines outlinesOf(const Workspace &workspace);

} // namespace migrascope
