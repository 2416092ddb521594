#include "views/authoring/new_migration_dialog.h"

#include "models/items/captions.h"
#include "views/widgets/plain_text.h"

#include <QComboBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLineEdit>

#include <algorithm>

namespace migrascope {
namespace {

constexpr int rowsAboveQuestions = 2;

struct MigrationPlan {
    QList<Question> questions{};
    Answers answers{};
    EditResult edit{};
    QString folder{};
};

/// An answer may bring further questions, or rule out one that was given before.
MigrationPlan planMigration(const History &history, const QString &name, const Answers &given)
{
    MigrationPlan plan;
    while (true) {
        plan.questions = history.author->questions(history, plan.answers);
        const auto open = std::ranges::find_if(std::as_const(plan.questions),
                                               [&](const Question &each) { return !plan.answers.contains(each.id); });
        if (open == plan.questions.cend())
            break;
        const auto fits = [&](const QString &text) { return open->choices.isEmpty() || open->choices.contains(text); };
        const QString usual = fits(open->suggested) ? open->suggested : open->choices.first();
        const QString answer = given.value(open->id, usual);
        plan.answers.insert(open->id, fits(answer) ? answer : usual);
    }
    // Where the answers say it all, the name is not needed, but a file should not get one that nobody chose.
    plan.edit = history.author->newMigration(history, {name, plan.answers});
    if (name.isEmpty() && (plan.edit ? !plan.edit->newFiles.isEmpty() : given.isEmpty()))
        plan.edit = tl::make_unexpected(NewMigrationDialog::tr("Give the migration a name"));
    const QFileInfo place(history.path);
    plan.folder = place.isDir() ? history.path : place.path();
    return plan;
}

bool asksTheSame(const Question &one, const Question &other)
{
    return one.id == other.id && one.label == other.label && one.choices == other.choices;
}

} // namespace

NewMigrationDialog::NewMigrationDialog(Navigator &navigator, Drafts &drafts, QWidget *parent)
    : CreationDialog(tr("New Migration"), parent),
      m_navigator(navigator),
      m_drafts(drafts),
      m_history(new QComboBox),
      m_name(new QLineEdit)
{
    m_history->setAccessibleName(tr("History"));
    m_history->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const OutlinePtr &outline : navigator.outlines()) {
        const History &history = outline->history();
        if (!history.author)
            continue;
        m_history->addItem(joinFacts({history.name, history.formatName}), history.path);
        if (outline == navigator.selection().outline)
            m_history->setCurrentIndex(m_history->count() - 1);
    }
    m_name->setAccessibleName(tr("Name"));
    m_name->setPlaceholderText(tr("What it does, such as: add order notes"));
    fields()->addRow(tr("&History:"), m_history);
    fields()->addRow(tr("&Name:"), m_name);
    m_name->setFocus();

    connect(m_history, &QComboBox::currentIndexChanged, this, [this] {
        m_given.clear();
        plan();
    });
    connect(m_name, &QLineEdit::textChanged, this, &NewMigrationDialog::plan);
    connect(&drafts, &Drafts::caughtUp, this, &NewMigrationDialog::plan);
    connect(&navigator, &Navigator::outlinesChanged, this, &NewMigrationDialog::plan);
    plan();
}

void NewMigrationDialog::plan()
{
    expectPlan();
    m_job.cancel();
    if (!m_drafts.isCaughtUp())
        return;
    const Outlines &outlines = m_navigator.outlines();
    const auto found = std::ranges::find_if(outlines, [this](const OutlinePtr &outline) {
        return outline->history().author && outline->history().path == m_history->currentData().toString();
    });
    if (found == outlines.end()) {
        showPlan(tl::make_unexpected(tr("The history cannot be read well enough to add to it")), {}, false);
        return;
    }
    const QString name = m_name->text().trimmed();
    m_job.run([outline = *found, name, given = m_given] { return planMigration(outline->history(), name, given); },
              [this, name](const MigrationPlan &plan) {
                  showQuestions(plan.questions, plan.answers);
                  showPlan(plan.edit, plan.folder, name.isEmpty() || plan.answers.values().contains(QString()));
              });
}

void NewMigrationDialog::showQuestions(const QList<Question> &questions, const Answers &answers)
{
    // The question being answered changes only those after it, so its field stays.
    const qsizetype kept = std::ranges::mismatch(m_questions, questions, asksTheSame).in2 - questions.begin();
    while (fields()->rowCount() > rowsAboveQuestions + kept)
        fields()->removeRow(fields()->rowCount() - 1);
    m_questions = questions;
    QWidget *previous = m_name;
    for (int i = 0; i < questions.size(); ++i) {
        const Question &question = questions.at(i);
        if (i >= kept)
            fields()->addRow(plainLabel(tr("%1:").arg(question.label)), createField(question));
        QWidget *field = fields()->itemAt(rowsAboveQuestions + i, QFormLayout::FieldRole)->widget();
        setTabOrder(std::exchange(previous, field), field);
        const QString value = answers.value(question.id);
        if (auto *box = qobject_cast<QComboBox *>(field))
            box->setCurrentIndex(static_cast<int>(question.choices.indexOf(value)));
        else if (auto *edit = qobject_cast<QLineEdit *>(field); edit->text() != value)
            edit->setText(value);
    }
}

QWidget *NewMigrationDialog::createField(const Question &question)
{
    const auto take = [this, id = question.id](const QString &value) { answer(id, value); };
    if (question.choices.isEmpty()) {
        auto *edit = new QLineEdit;
        edit->setAccessibleName(question.label);
        connect(edit, &QLineEdit::textEdited, this, take);
        return edit;
    }
    auto *box = new QComboBox;
    box->setAccessibleName(question.label);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->addItems(question.choices);
    connect(box, &QComboBox::textActivated, this, take);
    return box;
}

void NewMigrationDialog::answer(const QString &id, const QString &value)
{
    m_given.insert(id, value);
    plan();
}

tl::expected<void, QString> NewMigrationDialog::create(const Edit &edit)
{
    QString failure;
    const QObject listener;
    connect(&m_drafts, &Drafts::failed, &listener, [&failure](const QString &message) { failure = message; });
    if (!m_drafts.apply(edit))
        return tl::make_unexpected(failure);
    return {};
}

} // namespace migrascope
