! The Fortran interface of scebd.c. scebd.h states the species, the units, the signs and the range.
!
! The species run along the first axis: x(species, cells), forces(species, directions, cells). Each call returns 0, or
! the number of the first cell that it could not serve. Such a cell gets NaN.
module $prefix
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_int, c_long, c_null_char, c_ptr, c_size_t
  implicit none
  private
  public :: scebd_work_size, scebd_mass_fluxes
  public :: scebd_species_name, scebd_molar_mass
$soret_public
  integer, parameter, public :: scebd_species = $species
  real(c_double), parameter, public :: scebd_lowest_temperature = ${low}_c_double
  real(c_double), parameter, public :: scebd_highest_temperature = ${high}_c_double

  interface
    ! The length of the array `work`. Each thread needs its own.
    pure function scebd_work_size(directions) result(length) &
        bind(c, name="scebd_work_size")
      import :: c_int, c_size_t
      integer(c_int), value :: directions
      integer(c_size_t) :: length
    end function

    function scebd_mass_fluxes(cells, directions, x, forces, T, fluxes, work) result(status) &
        bind(c, name="scebd_mass_fluxes")
      import :: c_double, c_int, c_long
      integer(c_long), value :: cells
      integer(c_int), value :: directions
      real(c_double), intent(in) :: x(*), forces(*), T(*)
      real(c_double), intent(out) :: fluxes(*), work(*)
      integer(c_long) :: status
    end function
$soret_interface
    function c_name(index) bind(c, name="scebd_species_name")
      import :: c_int, c_ptr
      integer(c_int), value :: index
      type(c_ptr) :: c_name
    end function

    pure function c_mass(index) bind(c, name="scebd_molar_mass")
      import :: c_double, c_int
      integer(c_int), value :: index
      real(c_double) :: c_mass
    end function
  end interface

contains

  ! The name of a species, counted from 1.
  function scebd_species_name(number) result(name)
    integer, intent(in) :: number
    character(len=:), allocatable :: name
    character(kind=c_char), pointer :: letters(:)
    integer :: k
    call c_f_pointer(c_name(int(number - 1, c_int)), letters, [huge(k)])
    name = ""
    k = 1
    do while (letters(k) /= c_null_char)
      name = name // letters(k)
      k = k + 1
    end do
  end function

  ! The molar mass of a species, counted from 1, in kg/mol.
  elemental function scebd_molar_mass(number) result(mass)
    integer, intent(in) :: number
    real(c_double) :: mass
    mass = c_mass(int(number - 1, c_int))
  end function

end module
