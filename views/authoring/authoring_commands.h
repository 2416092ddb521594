#pragma once

#include "models/authoring/author.h"
#include "views/drafts/drafts.h"
#include "views/widgets/latest_job.h"

namespace migrascope {

/// Null where nothing is selected, or its history cannot be added to.
const Author *authorOf(const Selection &selection);
/// It holds something that a generated down would wipe out: a statement, or text that does not parse.
bool hasWrittenDown(const Outline &outline, int migration);

/// The commands that edit the selected migrations. Each waits for unsaved text to be loaded, and works off this thread.
class AuthoringCommands : public QObject {
    Q_OBJECT

public:
    /// `owner` owns it, and its questions.
    AuthoringCommands(Navigator &navigator, Drafts &drafts, QWidget *owner);

    bool canRehashSelected() const;
    bool canRehashAll() const;
    bool canGenerateDown() const;

    void rehashSelected();
    void rehashAll();
    void generateDown();

signals:
    /// A command found nothing to change. The text is a sentence.
    void foundNothing(const QString &text);

private:
    using Command = std::function<EditResult(const Author &author, const Selection &selection)>;

    void run(const Selection &selection, const Command &command, const QString &ifNothing);
    void writeDown(const Selection &selection);

    Navigator &m_navigator;
    Drafts &m_drafts;
    QWidget *m_owner;
    LatestJob m_job;
};

} // namespace migrascope
