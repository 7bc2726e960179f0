package guard

// The names by which rewritten code calls some of the guards.
const (
	Bulk   = bulkGuard   // (value)
	Search = searchGuard // (wanted, among)
	Method = methodGuard // (method, arguments...)
)
