#include "formats/hasura/authoring/action_form.h"

#include "formats/document/document.h"
#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/authoring/action_fields.h"
#include "formats/hasura/authoring/templates.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

constexpr int triesForInsertion = 100;

class FormBuilder {
public:
    FormBuilder(RecordPtr record, const EditPoint &point, Node root)
        : m_record(std::move(record)),
          m_point(point),
          m_editor(point.file, std::move(root)),
          m_rehearsal(*m_record, point)
    {
    }

    Form build()
    {
        addSections({});
        m_form.actions += insertionMenu({});
        m_form.emptyText = Tr::tr("This file has no actions yet. Insert one from a template.");
        return m_form;
    }

private:
    MakeEdit insertion(const Route &list, const ActionSpec &spec) const
    {
        return [record = m_record, point = m_point, editor = m_editor, list, &spec] {
            Rehearsal rehearsal(*record, point);
            rehearsal.runUpTo(point.file, (list.isEmpty() ? Span::whole(point.file) : editor.at(list).span).end + 1);
            Scope scope = rehearsal.scope();
            return editor.append(list, templateOf(spec, scope, triesForInsertion), Habit::of(editor.at({}), *record));
        };
    }

    FormAction insertionMenu(const Route &list) const
    {
        FormAction menu{FormAction::Role::Add, Tr::tr("Insert action"),
                        Tr::tr("Adds an action at the end, from a template.")};
        for (const ActionGroup &group : actionGroups()) {
            FormAction submenu{FormAction::Role::Add, group.title};
            for (const ActionSpec &spec : group.actions) {
                const QString label = actionSpec(spec.type) == &spec
                                          ? spec.type
                                          : Tr::tr("%1, version %2").arg(spec.type, QString::number(spec.version));
                submenu.choices.push_back({FormAction::Role::Add, label, spec.help, insertion(list, spec)});
            }
            menu.choices.push_back(std::move(submenu));
        }
        return menu;
    }

    QList<FormAction> arrangingActions(const Route &list, int index) const
    {
        const auto swapAt = [&](int first) -> MakeEdit {
            if (first < 0 || first + 1 >= std::ssize(m_editor.at(list).children))
                return {};
            return [editor = m_editor, list, first] { return editor.swap(list, first); };
        };
        const MakeEdit remove = [editor = m_editor, list, index] { return editor.remove(list, index); };
        return {{FormAction::Role::MoveUp, Tr::tr("Move up"), {}, swapAt(index - 1)},
                {FormAction::Role::MoveDown, Tr::tr("Move down"), {}, swapAt(index)},
                {FormAction::Role::Remove, Tr::tr("Remove action"), {}, remove}};
    }

    /// That of a `run_sql` says what its first statement does.
    QString titleOf(const Node &action) const
    {
        const Span &sql = action["args"]["sql"].span;
        if (!sql.isValid() || m_point.migration < 0)
            return actionTitle(action);
        const Migration &migration = m_point.history->migrations.at(m_point.migration);
        const Script &script = m_point.direction == Direction::Down && migration.down ? *migration.down : migration.up;
        const auto first = std::ranges::find_if(script.steps, [&](const Step &step) {
            return step.span.file == sql.file && step.span.begin >= sql.begin && step.span.end <= sql.end;
        });
        return first == script.steps.end() ? actionTitle(action) : Tr::tr("SQL: %1").arg(first->summary());
    }

    void addSections(const Route &list)
    {
        for (int index = 0; index < std::ssize(m_editor.at(list).children); ++index)
            addSection(list, index);
    }

    void addSection(const Route &list, int index)
    {
        const Route route = list + Route{index};
        const Node &action = m_editor.at(route);
        const ActionSpec *spec = actionSpec(action);
        FormSection section{titleOf(action), action.span, spec ? spec->help : Tr::tr("Mend its type in the text.")};
        section.actions = arrangingActions(list, index);
        const Node &arguments = action["args"];
        if (spec && spec->type == u"bulk" && arguments.isList()) {
            const Route members = route + Route{static_cast<int>(&arguments - action.children.data())};
            section.note =
                Tr::tr("The next %n action(s) belong to it.", nullptr, static_cast<int>(arguments.children.size()));
            section.actions.prepend(insertionMenu(members));
            m_form.sections += section;
            addSections(members);
            return;
        }
        if (spec)
            section.fields = actionFields(m_editor, route, m_rehearsal.scope());
        m_form.sections += section;
        m_rehearsal.run(action);
    }

    RecordPtr m_record;
    const EditPoint &m_point;
    ActionEditor m_editor;
    Rehearsal m_rehearsal;
    Form m_form;
};

} // namespace

Form actionForm(const RecordPtr &record, const EditPoint &point)
{
    Document document = parseYaml(point.file);
    if (document.error)
        return {.emptyText = Tr::tr("The form comes back once the YAML is mended, in line %1.")
                                 .arg(document.error->span.start().line)};
    if (document.root.exists() && document.root.kind != Node::Kind::Null && !document.root.isList())
        return {.emptyText = Tr::tr("The form comes back once this file is a list. Begin each action with \"- \".")};
    return FormBuilder(record, point, std::move(document.root)).build();
}

} // namespace migrascope::hasura
