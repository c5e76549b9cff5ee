package personality

// Railway is the personalisation of a Netz C railway telephone.
type Railway struct{}
