#include "models/items/change_origins.h"

#include "models/items/schema_parts.h"

namespace migrascope {

namespace {

/// The subject of a change and, where that is a whole table, its parts.
template <typename Visitor>
void forEachSubject(const Change &change, const Visitor &visit)
{
    visit(subjectOf(change));
    if (const Table *table = wholeTableOf(change))
        forEachPart(*table, visit);
}

} // namespace

ChangeOrigins::ChangeOrigins(const Selection &selection, const Changes &netChanges) : m_selection(selection)
{
    for (const Change &change : netChanges)
        forEachSubject(change, [this](const Entity &entity) { m_shown.insert(entity.id); });

    for (int migration = selection.from(); migration <= selection.to(); ++migration) {
        const Script *script = scriptOf(selection.outline->migration(migration), selection.direction);
        for (int step = 0; script && step < std::ssize(script->steps); ++step) {
            if (const Place place{migration, step, selection.direction}; selection.covers(place))
                recordStep(place);
        }
    }
    for (const Problem &problem : selection.problems())
        assign(problem);
}

const Step &ChangeOrigins::stepAt(const Place &place) const
{
    return scriptOf(m_selection.outline->migration(place.migration), place.direction)->steps[place.step];
}

void ChangeOrigins::recordStep(const Place &place)
{
    bool isSeen = false;
    for (const Change &change : stepAt(place).changes) {
        forEachSubject(change, [&](const Entity &entity) {
            if (!m_shown.contains(entity.id))
                return;
            m_touches[entity.id].append({place, verbOf(change)});
            isSeen = true;
        });
    }
    if (!isSeen)
        m_unseenSteps.append(place);
}

std::optional<Place> ChangeOrigins::originOf(const ChangeDescription &change) const
{
    const bool showsDefinition = !change.isWholeTable && (change.verb == Verb::Add || change.verb == Verb::Alter);
    std::optional<Place> origin;
    int bestScore = 0;
    for (const Touch &touch : m_touches.value(change.id)) {
        const bool defines =
            showsDefinition && touch.verb != Verb::Rename && startsIn(change.source, stepAt(touch.place).span);
        if (const int score = defines ? 2 : static_cast<int>(touch.verb == change.verb); score >= bestScore) {
            origin = touch.place;
            bestScore = score;
        }
    }
    return origin;
}

void ChangeOrigins::assign(const Problem &problem)
{
    if (problem.place.step < 0 || problem.place.direction != m_selection.direction)
        m_otherProblems.append(problem);
    else if (const ObjectId id = subjectOfProblem(problem))
        m_problemsByObject[id].append(problem);
    else
        m_problemsByStep[{problem.place.migration, problem.place.step}].append(problem);
}

/// Of all that its step changes, the thing that the problem both points into and names, or comes closest to that.
ObjectId ChangeOrigins::subjectOfProblem(const Problem &problem) const
{
    const Diagnostic &diagnostic = *problem.diagnostic;
    ObjectId best = 0;
    std::pair bestScore{-1, 0};
    for (const Change &change : stepAt(problem.place).changes) {
        forEachSubject(change, [&](const Entity &entity) {
            const bool isNamed = diagnostic.message.contains(u'"' + entity.name + u'"') ||
                                 diagnostic.message.contains(u'.' + entity.name + u'"');
            const bool isInside = startsIn(diagnostic.span, entity.source);
            const std::pair score{static_cast<int>(isNamed) + static_cast<int>(isInside),
                                  isInside ? entity.source.begin : 0};
            if (m_shown.contains(entity.id) && score > bestScore) {
                best = entity.id;
                bestScore = score;
            }
        });
    }
    return best;
}

QList<Problem> ChangeOrigins::takeProblemsOf(const Place &unseenStep)
{
    return m_problemsByStep.take({unseenStep.migration, unseenStep.step});
}

} // namespace migrascope
