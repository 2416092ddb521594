#pragma once

#include "models/items/selection.h"
#include "models/schema/wording.h"

namespace migrascope {

/// Ties the net changes of a selection to the steps that cause them, and each problem to the change that it is about.
class ChangeOrigins {
public:
    ChangeOrigins(const Selection &selection, const Changes &netChanges);

    /// The step that holds the object's definition if that is what the change shows, else the last that did this to
    /// the object, else the last that touched it at all.
    std::optional<Place> originOf(const ChangeDescription &change) const;
    const Step &stepAt(const Place &place) const;

    /// The steps that have no net change to show: they change nothing, or later steps undo them.
    const QList<Place> &unseenSteps() const { return m_unseenSteps; }

    /// Each problem is in exactly one of these three. Taking them keeps it from being shown twice.
    QList<Problem> takeProblemsOf(ObjectId id) { return m_problemsByObject.take(id); }
    QList<Problem> takeProblemsOf(const Place &unseenStep);
    const QList<Problem> &otherProblems() const { return m_otherProblems; }

private:
    struct Touch {
        Place place;
        Verb verb = Verb::Add;
    };

    void recordStep(const Place &place);
    void assign(const Problem &problem);
    ObjectId subjectOfProblem(const Problem &problem) const;

    Selection m_selection;
    QSet<ObjectId> m_shown;
    QHash<ObjectId, QList<Touch>> m_touches;
    QList<Place> m_unseenSteps;
    QHash<ObjectId, QList<Problem>> m_problemsByObject;
    QHash<std::pair<int, int>, QList<Problem>> m_problemsByStep;
    QList<Problem> m_otherProblems;
};

} // namespace migrascope
