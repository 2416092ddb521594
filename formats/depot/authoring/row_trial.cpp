#include "formats/depot/authoring/row_trial.h"

#include "formats/depot/authoring/mentions.h"
#include "formats/depot/rows/row_reader.h"
#include "formats/depot/rows/starter_rows.h"
#include "formats/depot/rows/storing.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

constexpr qsizetype mostTrialRows = 1000;
constexpr int mostEndlessRows = 3;

/// The built-in fields that the sample has, and then the properties. Without a definition, all that the sample has.
QStringList trialColumnsOf(const Definition *definition, const QStringList &sampleKeys)
{
    if (!definition || definition->hasUnknownProperties())
        return sampleKeys;
    QStringList columns = builtInFields();
    columns.removeIf([&](const QString &field) { return !sampleKeys.contains(field) || definition->property(field); });
    return columns + definition->propertyNames();
}

using TrialResult = RowTrial::Result;

TrialResult runTrial(const QString &text, const Entry &entry, const Transition &transition)
{
    const SampleRows sample = readRows(text, mostTrialRows);
    QStringList keys;
    for (const SampleRows::Row &row : sample.rows)
        keys << row.keys;
    keys.removeDuplicates();
    TrialResult result{.columnsBefore = trialColumnsOf(transition.source, keys), .problem = sample.problem};
    for (const Assignment &assignment : entry.assignments)
        keys << assignment.property.text;
    keys.removeDuplicates();
    result.columnsAfter = trialColumnsOf(transition.target, keys);

    int endless = 0;
    for (const SampleRows::Row &sampled : sample.rows) {
        const RowOutcome outcome = migrateRow(sampled.fields, entry, transition);
        RowTrial::Row row{.remark = outcome.remarks.join(u' '), .failed = outcome.fate == RowOutcome::Fate::Fails};
        for (const QString &column : std::as_const(result.columnsBefore))
            row.before << jsonOf(sampled.fields.value(column));
        for (const QString &column : outcome.fate == RowOutcome::Fate::Arrives ? result.columnsAfter : QStringList()) {
            const bool isComputed =
                !outcome.after.contains(column) && transition.target && transition.target->property(column);
            row.after << (isComputed ? Tr::tr("(computed)") : jsonOf(outcome.after.value(column)));
        }
        result.rows << row;
        endless += outcome.exceedsLimit ? 1 : 0;
        if (endless == mostEndlessRows && result.rows.size() < sample.rows.size()) {
            result.problem = Tr::tr("The other rows are not tried, because an expression takes too long");
            break;
        }
    }
    return result;
}

} // namespace

std::optional<RowTrial> trialOf(const Entry &entry, const RolloutPtr &rollout)
{
    const Transition transition = Transition::of(entry, rollout->deployment);
    if ((entry.fromVersion == 0 && !entry.copiesRows()) || (transition.source && !transition.source->hasRows()))
        return {};
    QStringList key{entry.copiesRows() ? entry.source.text
                                       : entry.target.text + u'@' + QString::number(entry.fromVersion)};
    for (const Property &property : transition.source ? transition.source->properties : QList<Property>())
        key << property.name + u':' + typeTextOf(property);
    // The transition points into the rollout.
    return RowTrial{
        key.join(u' '), starterRows(entry, transition),
        [entry, transition, kept = rollout](const QString &rows) { return runTrial(rows, entry, transition); }};
}

} // namespace migrascope::depot
