#include "formats/depot/authoring/entry_form.h"

#include "formats/depot/authoring/new_files.h"
#include "formats/depot/authoring/row_trial.h"
#include "formats/depot/authoring/sections.h"
#include "formats/depot/authoring/sql_texts.h"
#include "formats/depot/package/document_editing.h"
#include "formats/depot/package/parse_document.h"
#include "formats/depot/sql/physical_names.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

EditResult appendEntry(const SourceFilePtr &file, const Rollout &rollout, const Answers &answers)
{
    const auto made = newEntry(rollout, answers, "script");
    if (!made)
        return tl::make_unexpected(made.error());
    EditResult edit = editDocument(file, [&](Node &root) { root.children.push_back(made->item); });
    if (edit)
        *edit += made->bump;
    return edit;
}

FormAction addingAction(const QString &label, const QString &kind, const SourceFilePtr &file, const RolloutPtr &rollout)
{
    FormAction action{.role = FormAction::Role::Add, .label = label};
    for (const QString &schema : migratableSchemas(*rollout)) {
        const auto make = [=] { return appendEntry(file, *rollout, {{"schema", schema}, {"kind", kind}}); };
        action.choices.push_back({.role = FormAction::Role::Add, .label = schema, .make = make});
    }
    return action;
}

FormAction removingAction(const SourceFilePtr &file, ptrdiff_t index)
{
    const auto remove = [index](Node &root) { root.children.erase(root.children.begin() + index); };
    return {.role = FormAction::Role::Remove, .label = Tr::tr("Remove Entry"), .make = [file, remove] {
                return editDocument(file, remove);
            }};
}

/// Blank lines belong to the entry above them, where the user may be about to type, and comments to the one below.
ptrdiff_t indexOfItemAt(const Node &root, const EditPoint &point)
{
    const SourceFilePtr &file = point.file;
    const bool isAboveAll = file->positionAt(point.offset).line < root.children.front().span.start().line;
    const bool hasMigration = point.migration >= 0 && point.migration < std::ssize(point.history->migrations);
    const Span open = isAboveAll && hasMigration ? point.history->migrations[point.migration].span : Span();
    const int offset = open.path() == file->path() ? open.begin : point.offset;
    const int line = file->positionAt(offset).line;
    ptrdiff_t index = 0;
    for (; index + 1 < std::ssize(root.children); ++index) {
        const bool isOnItsLines =
            line <= root.children[index].span.stop().line || file->lineText(line).trimmed().isEmpty();
        if (isOnItsLines && offset < root.children[index + 1].span.begin)
            break;
    }
    return index;
}

/// An entry whose versions are wrong still has a form, in which they can be mended.
Entry leniently(const Node &item)
{
    Diagnostics ignored;
    if (std::optional<Entry> entry = readEntry(item, ignored))
        return *entry;
    return {.target = {item["target"].text},
            .fromVersion = std::max<qint64>(item["fromVersion"].integer, 0),
            .toVersion = item["toVersion"].integer,
            .source = {item["source"].text},
            .isSketch = true};
}

void describeItem(const Node &item, const RolloutPtr &rollout, Form &form)
{
    if (!item["type"].exists()) {
        const Entry entry = leniently(item);
        form.sections << expressionSection(item, entry, rollout->deployment);
        form.trial = entry.isSketch ? std::nullopt : trialOf(entry, rollout);
        return;
    }
    form.sections << rawSqlSection(item, rollout->deployment);
    Diagnostics ignored;
    if (const std::optional<RawSql> raw = readRawSql(item, ignored)) {
        const auto sql = resolvedSqlOf(*raw);
        form.previews << FormPreview{Tr::tr("SQL"), sql ? std::optional(Dialect::Postgres) : std::nullopt,
                                     sql ? *sql : sql.error()};
    }
}

Form formOfMigrationFile(const EditPoint &point, const RolloutPtr &rollout)
{
    const Document document = point.file->text().trimmed().isEmpty() ? Document() : parseDocument(point.file);
    const Node &root = document.root;
    if (document.error)
        return {.emptyText = Tr::tr("The text has a syntax error in line %1. Mend that to use the form.")
                                 .arg(document.error->span.start().line)};
    if (root.exists() && !root.isList() && root.kind != Node::Kind::Null)
        return {.emptyText = Tr::tr("A migration file must be a list. Start each entry with a dash.")};

    Form form{.actions = {addingAction(Tr::tr("Add Entry"), "expressions", point.file, rollout),
                          addingAction(Tr::tr("Add Raw SQL"), "rawSql", point.file, rollout)},
              .emptyText = Tr::tr("This file has no entry yet. Add one for a schema.")};
    if (root.children.empty())
        return form;
    const ptrdiff_t index = indexOfItemAt(root, point);
    const Node &item = root.children[index];
    describeItem(item, rollout, form);
    FormSection &section = form.sections.first();
    section.actions << removingAction(point.file, index);
    for (const Migration &migration : point.history->migrations) {
        if (migration.span.begin == item.span.begin && migration.span.path() == item.span.path() &&
            !migration.skipReason.isEmpty())
            section.note =
                (Tr::tr("This entry does not run. %1").arg(migration.skipReason) + u' ' + section.note).trimmed();
    }
    return form;
}

Form formOfAutomaticChange(const Job &job, const RolloutPtr &rollout)
{
    const Entry entry{.target = {job.target}, .fromVersion = job.fromVersion, .toVersion = job.toVersion};
    const auto addEntry = [rollout, schema = job.target] {
        return newMigrationFile(*rollout, {aliasFor(schema), {{"schema", schema}}});
    };
    return {.sections = {FormSection{
                .title = Tr::tr("%1 changes with no entry").arg(job.target),
                .span = job.after->span,
                .note = Tr::tr("This is what Depot does by itself. Add an entry to give a property an expression."),
                .grid = automaticGrid(entry, rollout->deployment)}},
            .actions = {FormAction{.role = FormAction::Role::Add, .label = Tr::tr("Add Entry"), .make = addEntry}},
            .trial = trialOf(entry, rollout)};
}

} // namespace

std::optional<Form> formAt(const EditPoint &point, const RolloutPtr &rollout)
{
    const QString &path = point.file->path();
    const auto isThisFile = [&](const SourceFilePtr &file) { return file->path() == path; };
    if (!path.endsWith(u".ts") && std::ranges::any_of(rollout->deployment.package.migrationFiles, isThisFile))
        return formOfMigrationFile(point, rollout);
    const Job *job = rollout->jobAt(point.migration);
    if (job && !job->entry && job->before && job->after && job->after->span.path() == path &&
        job->before->kind == Definition::Kind::Object && job->after->kind == Definition::Kind::Object)
        return formOfAutomaticChange(*job, rollout);
    return {};
}

} // namespace migrascope::depot
